import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.search.spans.SpanNearQuery;
import org.apache.lucene.search.spans.SpanOrQuery;
import org.apache.lucene.search.spans.SpanQuery;
import org.apache.lucene.search.spans.SpanTermQuery;
import org.apache.lucene.util.FixedBitSet;

/** A match as span queries. Null stands for a part that cannot occur, since the field lacks one of its words. */
record SpanSearch(Segment segment, String field, Match whole, boolean mayOverlap) implements Search {
    @Override
    public void addTo(FixedBitSet found, FixedBitSet wanted) throws IOException {
        SpanQuery query = query(whole);
        if (query != null) {
            segment.addMatches(query, found, wanted);
        }
    }

    private SpanQuery query(Match match) throws IOException {
        List<SpanQuery> parts = new ArrayList<>();
        if (match.isPhrase()) {
            for (String word : match.words()) {
                var terms = Arrays.stream(segment.expand(field, List.of(Pattern.of(word))));
                parts.add(anyOf(terms.<SpanQuery>map(SpanTermQuery::new).toList()));
            }
            return near(0, true, parts.toArray(SpanQuery[]::new));
        }
        if (match.isEither()) {
            for (Match option : match.options()) {
                parts.add(query(option));
            }
            return anyOf(parts);
        }
        SpanQuery left = query(match.left());
        SpanQuery right = query(match.right());
        if (match.ordered() || mayOverlap) {
            return near(match.most(), match.ordered(), left, right);
        }
        return anyOf(Arrays.asList(near(match.most(), true, left, right), near(match.most(), true, right, left)));
    }

    private static SpanQuery near(int slop, boolean ordered, SpanQuery... parts) {
        if (Arrays.asList(parts).contains(null)) {
            return null;
        }
        return parts.length == 1 ? parts[0] : new SpanNearQuery(parts, slop, ordered);
    }

    private static SpanQuery anyOf(List<SpanQuery> options) {
        SpanQuery[] possible = options.stream().filter(option -> option != null).toArray(SpanQuery[]::new);
        return switch (possible.length) {
            case 0 -> null;
            case 1 -> possible[0];
            default -> new SpanOrQuery(possible);
        };
    }
}
