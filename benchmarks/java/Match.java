import java.util.List;

/** Words in some arrangement: a "phrase", "either" of some options, or two sides "near" each other. See portable.py. */
record Match(
        String kind,
        List<String> words,
        List<Match> options,
        Match left,
        Match right,
        int least,
        int most,
        boolean ordered) {

    boolean isPhrase() {
        return kind.equals("phrase");
    }

    boolean isEither() {
        return kind.equals("either");
    }

    /** Whether this, or a part of it, lets its sides come in either order. */
    boolean hasFreeOrder() {
        if (isPhrase()) {
            return false;
        }
        if (isEither()) {
            return options.stream().anyMatch(Match::hasFreeOrder);
        }
        return !ordered || left.hasFreeOrder() || right.hasFreeOrder();
    }
}
