/* Intended: accepted */
#include <stdio.h>
#include <string.h>

static char pattern[32];
static int length;

/* after[k][s] is how much of the pattern is matched after reading Fk with s letters matched before. */
static int after[52][32];
static long long found[52][32];

static void read_letter(int k, int matched, char letter) {
    char seen[34];
    memcpy(seen, pattern, matched);
    seen[matched++] = letter;
    found[k][matched - 1] = matched == length && letter == pattern[length - 1];
    int keep = matched < length ? matched : length - 1;
    while (memcmp(seen + matched - keep, pattern, keep) != 0) keep--;
    after[k][matched - 1] = keep;
}

int main(void) {
    int n;
    while (scanf("%d %20s", &n, pattern) == 2) {
        length = strlen(pattern);
        for (int s = 0; s < length; s++) {
            read_letter(0, s, 'A');
            read_letter(1, s, 'B');
        }
        for (int k = 2; k <= n; k++)
            for (int s = 0; s < length; s++) {
                int between = after[k - 1][s];
                after[k][s] = after[k - 2][between];
                found[k][s] = found[k - 1][s] + found[k - 2][between];
            }
        printf("%lld\n", found[n][0]);
    }
    return 0;
}
