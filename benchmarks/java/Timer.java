import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.FixedBitSet;

/** {@code Timer FOLDER JOB} runs strategies, keeping each line's records as a bit set, and prints counts and times. */
public final class Timer {
    record Line(int number, Part part) {}

    record Choice(Part part, String way) {}

    record Job(List<List<Line>> strategies, List<Choice> choices, int warmUps, int repeats) {}

    /** One run of one strategy. */
    record Run(int[] counts, double[] seconds) {}

    private final Segment segment;
    private final Map<Part, Search> chosen = new HashMap<>();
    private final Map<Integer, FixedBitSet> sets = new HashMap<>();

    private Timer(Segment segment, List<Choice> choices) {
        this.segment = segment;
        Ways ways = new Ways(segment);
        choices.forEach(choice -> chosen.put(choice.part, ways.of(choice.part).get(choice.way)));
    }

    private final class EarlierSet implements Search {
        private final int number;

        EarlierSet(int number) {
            this.number = number;
        }

        @Override
        public void addTo(FixedBitSet found, FixedBitSet wanted) {
            found.or(sets.get(number));
        }
    }

    /** An earlier set is not copied, so the result must not be changed. */
    private FixedBitSet setOf(Search search, FixedBitSet wanted) throws IOException {
        if (search instanceof EarlierSet earlier) {
            return sets.get(earlier.number);
        }
        FixedBitSet found = segment.emptySet();
        search.addTo(found, wanted);
        return found;
    }

    private Search prepared(Part part) {
        return switch (part.kind()) {
            case "set" -> new EarlierSet(part.number());
            case "everything" -> (found, wanted) -> found.set(0, segment.size);
            case "any" -> anyOf(prepared(part.operands()));
            case "all" -> allOf(prepared(part.operands()), prepared(part.without()));
            default -> chosen.get(part);
        };
    }

    /** Those that read positions come last, when the others have left them fewer records to look at. */
    private List<Search> prepared(List<Part> parts) {
        return parts.stream().sorted(Comparator.comparing(Part::readsPositions)).map(this::prepared).toList();
    }

    private static Search anyOf(List<Search> operands) {
        return (found, wanted) -> {
            for (Search operand : operands) {
                operand.addTo(found, wanted);
            }
        };
    }

    private Search allOf(List<Search> operands, List<Search> without) {
        return (found, wanted) -> {
            FixedBitSet common = segment.emptySet();
            operands.get(0).addTo(common, wanted);
            for (Search operand : operands.subList(1, operands.size())) {
                common.and(setOf(operand, common));
            }
            for (Search operand : without) {
                common.andNot(setOf(operand, common));
            }
            found.or(common);
        };
    }

    private Run run(List<Line> lines, List<Search> searches) throws IOException {
        sets.clear();
        Run run = new Run(new int[lines.size()], new double[lines.size()]);
        for (int at = 0; at < lines.size(); at++) {
            long start = System.nanoTime();
            FixedBitSet found = setOf(searches.get(at), null);
            sets.put(lines.get(at).number, found);
            run.counts[at] = found.cardinality();
            run.seconds[at] = (System.nanoTime() - start) / 1e9;
        }
        return run;
    }

    public static void main(String[] arguments) throws IOException {
        Gson gson = new Gson();
        Job job = gson.fromJson(Files.readString(Path.of(arguments[1])), Job.class);
        Timer timer = new Timer(new Segment(Path.of(arguments[0])), job.choices);
        List<List<Search>> searches = job.strategies.stream()
                .map(lines -> lines.stream().map(line -> timer.prepared(line.part)).toList())
                .toList();
        List<List<Run>> passes = new ArrayList<>();
        for (int pass = 0; pass < job.warmUps + job.repeats; pass++) {
            List<Run> runs = new ArrayList<>();
            for (int at = 0; at < searches.size(); at++) {
                runs.add(timer.run(job.strategies.get(at), searches.get(at)));
            }
            passes.add(runs);
        }
        System.out.println(gson.toJson(passes.subList(job.warmUps, passes.size())));
    }
}
