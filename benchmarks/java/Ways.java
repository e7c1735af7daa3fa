import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.queries.intervals.IntervalQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermInSetQuery;

/** The ways that Lucene has to search one field, by name. The first is the usual one, by which the rest are judged. */
final class Ways {
    /** The way that misses no match of words. */
    static final String PHRASES = "phrase queries";

    private final Segment segment;

    Ways(Segment segment) {
        this.segment = segment;
    }

    Map<String, Search> of(Part part) {
        return switch (part.kind()) {
            case "terms" -> ofTerms(part.field(), part.patterns().stream().map(Pattern::of).toList());
            case "days" -> ofDays(IntPoint.newRangeQuery(part.field(), part.first(), part.last()));
            case "words" -> ofWords(part.field(), part.match());
            default -> throw new IllegalArgumentException("There is no part of the kind " + part.kind());
        };
    }

    private Search anyOf(List<Query> queries) {
        return (found, wanted) -> {
            for (Query query : queries) {
                segment.addMatches(query, found, wanted);
            }
        };
    }

    private Map<String, Search> ofDays(Query range) {
        return Map.of("point range", anyOf(List.of(range)));
    }

    private Map<String, Search> ofTerms(String field, List<Pattern> patterns) {
        Map<String, Search> ways = new LinkedHashMap<>();
        ways.put("term and prefix queries", anyOf(patterns.stream().map(pattern -> pattern.query(field)).toList()));
        ways.put("postings", (found, wanted) -> segment.addPostings(field, patterns, found));
        var literals = patterns.stream().filter(Pattern::isLiteral).map(pattern -> pattern.bytes).toList();
        if (literals.size() > 1) {
            List<Query> queries = new ArrayList<>(List.of(new TermInSetQuery(field, literals)));
            patterns.stream().filter(each -> !each.isLiteral()).forEach(each -> queries.add(each.query(field)));
            ways.put("term set", anyOf(queries));
        }
        return ways;
    }

    private Map<String, Search> ofWords(String field, Match match) {
        Map<String, Search> ways = new LinkedHashMap<>();
        ways.put("intervals", anyOf(List.of(new IntervalQuery(field, IntervalSources.of(match, false)))));
        ways.put("spans", new SpanSearch(segment, field, match, false));
        if (match.hasFreeOrder()) {
            // These read each side once, but let one word serve for both.
            ways.put("unordered intervals", anyOf(List.of(new IntervalQuery(field, IntervalSources.of(match, true)))));
            ways.put("unordered spans", new SpanSearch(segment, field, match, true));
        }
        PhraseSearch.exact(segment, field, match).ifPresent(search -> ways.put(PHRASES, search));
        PhraseSearch.sloppy(segment, field, match).ifPresent(search -> ways.put("sloppy phrase", search));
        return ways;
    }
}
