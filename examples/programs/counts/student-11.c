/* Intended: time_limit too-slow-for-large-n */
#include <stdio.h>
#include <string.h>

static char pattern[32], window[32];
static int length;
static long long found;

static void visit(int n) {
    if (n > 1) {
        visit(n - 1);
        visit(n - 2);
        return;
    }
    for (int i = 1; i < length; i++) window[i - 1] = window[i];
    window[length - 1] = "AB"[n];
    found += memcmp(window, pattern, length) == 0;
}

int main(void) {
    for (int n; scanf("%d %20s", &n, pattern) == 2; printf("%lld\n", found)) {
        length = strlen(pattern);
        memset(window, 0, sizeof window);
        found = 0;
        visit(n);
    }
    return 0;
}
