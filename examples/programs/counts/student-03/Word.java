package week4;

class Word {
    String prefix, suffix;
    long count;

    Word(String text, String pattern) {
        int edge = Math.min(text.length(), pattern.length() - 1);
        prefix = text.substring(0, edge);
        suffix = text.substring(text.length() - edge);
        for (int at = text.indexOf(pattern); at >= 0; at = text.indexOf(pattern, at + 1)) count++;
    }

    Word followedBy(Word other, String pattern) {
        Word joined = new Word(suffix.concat(other.prefix), pattern);
        joined.count += count + other.count;
        joined.prefix = new Word(prefix.concat(other.prefix), pattern).prefix;
        joined.suffix = new Word(suffix.concat(other.suffix), pattern).suffix;
        return joined;
    }
}
