// Intended: compile_error
public class Main {
    public static void main(String[] args) {
        long count = 0
        System.out.println(count);
    }
}
