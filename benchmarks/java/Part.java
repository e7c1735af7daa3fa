import java.util.List;

/** A line, or a part of one, as portable.py writes it. Its kind says which of the other components it has. */
record Part(
        String kind,
        int number,
        List<Part> operands,
        List<Part> without,
        String field,
        List<String> patterns,
        Match match,
        int first,
        int last) {

    boolean readsPositions() {
        return match != null || (operands != null && operands.stream().anyMatch(Part::readsPositions));
    }
}
