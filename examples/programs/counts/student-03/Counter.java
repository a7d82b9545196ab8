// Intended: accepted
package week4;

import java.util.Scanner;

public class Counter {
    public static void main(String[] args) {
        Scanner in = new Scanner(System.in);
        while (in.hasNext()) {
            int n = Integer.parseInt(in.next());
            String pattern = in.next();
            Word older = new Word("A", pattern), newer = new Word("B", pattern);
            for (int k = 0; k < n; k++) {
                Word next = newer.followedBy(older, pattern);
                older = newer;
                newer = next;
            }
            System.out.println(older.count);
        }
    }
}
