import org.apache.lucene.queries.intervals.Intervals;
import org.apache.lucene.queries.intervals.IntervalsSource;

/** A match as Lucene's intervals. They are minimal, so a match that holds a shorter one can be missed. */
final class IntervalSources {
    private static final int MOST_EXPANSIONS = 10_000_000;

    /** With {@code mayOverlap}, sides in either order are one unordered source, and not two ordered ones. */
    static IntervalsSource of(Match match, boolean mayOverlap) {
        if (match.isPhrase()) {
            IntervalsSource[] words = match.words().stream().map(IntervalSources::word).toArray(IntervalsSource[]::new);
            return words.length == 1 ? words[0] : Intervals.phrase(words);
        }
        if (match.isEither()) {
            return Intervals.or(false, match.options().stream().map(option -> of(option, mayOverlap)).toList());
        }
        IntervalsSource left = of(match.left(), mayOverlap);
        IntervalsSource right = of(match.right(), mayOverlap);
        if (match.ordered()) {
            return inOrder(left, right, match);
        }
        if (mayOverlap) {
            return Intervals.maxgaps(match.most(), Intervals.unordered(left, right));
        }
        return Intervals.or(false, inOrder(left, right, match), inOrder(right, left, match));
    }

    private static IntervalsSource inOrder(IntervalsSource first, IntervalsSource second, Match near) {
        IntervalsSource padded = near.least() == 0 ? first : Intervals.extend(first, 0, near.least());
        return Intervals.maxgaps(near.most() - near.least(), Intervals.ordered(padded, second));
    }

    private static IntervalsSource word(String text) {
        Pattern pattern = Pattern.of(text);
        if (pattern.isLiteral()) {
            return Intervals.term(pattern.bytes);
        }
        return Intervals.multiterm(pattern.compiled, MOST_EXPANSIONS, text);
    }
}
