import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.MultiPhraseQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.FixedBitSet;

/** A match as a phrase query for each of its shapes: "a adj2 b" is "a b", "a _ b", "b a" and "b _ a". */
record PhraseSearch(Segment segment, String field, List<Shape> shapes, int slop) implements Search {
    /** With more shapes than this, reading the positions again for each cannot be the quickest way. */
    private static final int MOST_SHAPES = 12;

    /** Any of some patterns, at a distance from the start of a match. */
    record Slot(int offset, List<Pattern> patterns) {}

    record Shape(List<Slot> slots) {
        int length() {
            return slots.get(slots.size() - 1).offset + 1;
        }

        Shape followedBy(Shape next, int gap) {
            List<Slot> joined = new ArrayList<>(slots);
            next.slots.forEach(slot -> joined.add(new Slot(length() + gap + slot.offset, slot.patterns)));
            return new Shape(joined);
        }
    }

    static Optional<Search> exact(Segment segment, String field, Match match) {
        return shapesOf(match).map(shapes -> new PhraseSearch(segment, field, shapes, 0));
    }

    /** Two groups of words in either order are one phrase, with both in one place and the distance as its slop. */
    static Optional<Search> sloppy(Segment segment, String field, Match match) {
        if (match.isPhrase() || match.isEither() || match.ordered()) {
            return Optional.empty();
        }
        List<Slot> slots = new ArrayList<>();
        for (Match side : List.of(match.left(), match.right())) {
            List<Shape> shapes = shapesOf(side).orElse(List.of());
            if (shapes.size() != 1 || shapes.get(0).length() != 1) {
                return Optional.empty();
            }
            slots.addAll(shapes.get(0).slots);
        }
        return Optional.of(new PhraseSearch(segment, field, List.of(new Shape(slots)), match.most() + 1));
    }

    /** Empty if there are too many. */
    private static Optional<List<Shape>> shapesOf(Match match) {
        if (match.isPhrase()) {
            List<Slot> slots = new ArrayList<>();
            match.words().forEach(word -> slots.add(new Slot(slots.size(), List.of(Pattern.of(word)))));
            return Optional.of(List.of(new Shape(slots)));
        }
        var parts = (match.isEither() ? match.options() : List.of(match.left(), match.right())).stream()
                .map(PhraseSearch::shapesOf)
                .toList();
        if (parts.stream().anyMatch(Optional::isEmpty)) {
            return Optional.empty();
        }
        List<Shape> shapes = match.isEither()
                ? withSingleWordsAsOne(parts.stream().flatMap(part -> part.get().stream()).toList())
                : pairs(parts.get(0).get(), parts.get(1).get(), match);
        return shapes.size() <= MOST_SHAPES ? Optional.of(shapes) : Optional.empty();
    }

    private static List<Shape> withSingleWordsAsOne(List<Shape> options) {
        List<Shape> shapes = new ArrayList<>();
        List<Pattern> words = new ArrayList<>();
        for (Shape option : options) {
            if (option.length() == 1) {
                words.addAll(option.slots.get(0).patterns);
            } else {
                shapes.add(option);
            }
        }
        if (!words.isEmpty()) {
            shapes.add(new Shape(List.of(new Slot(0, words))));
        }
        return shapes;
    }

    private static List<Shape> pairs(List<Shape> lefts, List<Shape> rights, Match near) {
        List<Shape> shapes = new ArrayList<>();
        for (Shape left : lefts) {
            for (Shape right : rights) {
                for (int gap = near.least(); gap <= near.most(); gap++) {
                    shapes.add(left.followedBy(right, gap));
                    if (!near.ordered()) {
                        shapes.add(right.followedBy(left, gap));
                    }
                }
            }
        }
        return shapes;
    }

    @Override
    public void addTo(FixedBitSet found, FixedBitSet wanted) throws IOException {
        Map<List<Pattern>, Term[]> expansions = new HashMap<>();
        for (Shape shape : shapes) {
            List<Term[]> terms = new ArrayList<>();
            for (Slot slot : shape.slots) {
                if (!expansions.containsKey(slot.patterns)) {
                    expansions.put(slot.patterns, termsOf(slot.patterns));
                }
                terms.add(expansions.get(slot.patterns));
            }
            if (terms.stream().allMatch(options -> options.length > 0)) {
                segment.addMatches(query(shape, terms), found, wanted);
            }
        }
    }

    private Term[] termsOf(List<Pattern> patterns) throws IOException {
        boolean isOneWord = patterns.size() == 1 && patterns.get(0).isLiteral();
        return isOneWord ? new Term[] {new Term(field, patterns.get(0).bytes)} : segment.expand(field, patterns);
    }

    private Query query(Shape shape, List<Term[]> terms) {
        if (terms.stream().allMatch(options -> options.length == 1)) {
            PhraseQuery.Builder phrase = new PhraseQuery.Builder().setSlop(slop);
            for (int at = 0; at < terms.size(); at++) {
                phrase.add(terms.get(at)[0], shape.slots.get(at).offset);
            }
            return phrase.build();
        }
        MultiPhraseQuery.Builder phrase = new MultiPhraseQuery.Builder().setSlop(slop);
        for (int at = 0; at < terms.size(); at++) {
            phrase.add(terms.get(at), shape.slots.get(at).offset);
        }
        return phrase.build();
    }
}
