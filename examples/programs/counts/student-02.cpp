// Intended: accepted
#include <iostream>
#include <string>

struct Word {
    std::string prefix, suffix;
    long long count;
};

int main() {
    int n;
    std::string pattern;
    while (std::cin >> n >> pattern) {
        size_t edge = pattern.size() - 1;
        auto letter = [&](std::string c) { return Word{c.substr(0, edge), c.substr(0, edge), pattern == c}; };
        Word older = letter("A"), newer = letter("B");
        for (; n > 0; n--) {
            std::string junction = newer.suffix + older.prefix, end = newer.suffix + older.suffix;
            Word next{(newer.prefix + older.prefix).substr(0, edge), end.substr(end.size() - std::min(edge, end.size())), newer.count + older.count};
            for (size_t at = 0; (at = junction.find(pattern, at)) != std::string::npos; at++) next.count++;
            older = newer;
            newer = next;
        }
        std::cout << older.count << "\n";
    }
}
