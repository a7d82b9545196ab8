// The students' programs are not part of the product.
module examples

go 1.21
