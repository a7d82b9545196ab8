/* The peer for the polynomial benchmark: FLINT's fmpz_mpoly_mul on two threads.
 * Usage: multiply VARIABLE... Reads two polynomials, one to a line, and prints their product.
 * The seconds of the multiplication alone go to standard error. */
#include <stdio.h>
#include <string.h>
#include <time.h>

#include <flint/flint.h>
#include <flint/fmpz_mpoly.h>

static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return t.tv_sec + t.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
    const char **names = (const char **)argv + 1;
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_t p[3];
    flint_set_num_threads(2);
    fmpz_mpoly_ctx_init(ring, argc - 1, ORD_LEX);
    for (int i = 0; i < 3; i++) fmpz_mpoly_init(p[i], ring);
    for (int i = 0; i < 2; i++) {
        char *line = NULL;
        size_t room = 0;
        if (getline(&line, &room, stdin) < 0) return 1;
        line[strcspn(line, "\n")] = 0;
        if (fmpz_mpoly_set_str_pretty(p[i], line, names, ring) != 0) return 1;
    }
    double start = now();
    fmpz_mpoly_mul(p[2], p[0], p[1], ring);
    fprintf(stderr, "%f\n", now() - start);
    fmpz_mpoly_print_pretty(p[2], names, ring);
    return puts("") < 0;
}
