/* Intended: memory_limit */
#include <stdio.h>

static volatile char word[160 << 20];

int main(void) {
    for (size_t i = 0; i < sizeof word; i += 4096) word[i] = 'A';
    puts("0");
    return 0;
}
