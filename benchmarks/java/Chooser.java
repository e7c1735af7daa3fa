import com.google.gson.Gson;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.FixedBitSet;

/**
 * {@code Chooser FOLDER PARTS} tries every way to search for each part in a file, and prints the name of the quickest.
 * This is a process of its own, so that the ways that lose leave no mark on how the timed one is compiled.
 */
public final class Chooser {
    private static final int ROUNDS = 3;
    /** A way that is so much slower than the best is not waiting for the compiler, and is not tried again. */
    private static final long HOPELESS_FACTOR = 2;
    private static final long HOPELESS_NANOSECONDS = 5_000_000;

    /** The ways of one part that are still in the running, and the least processor time that each has taken. */
    private static final class Contest {
        private final Map<String, Search> ways;
        private final Map<String, Long> times = new HashMap<>();

        Contest(Map<String, Search> ways) {
            this.ways = ways;
        }

        void runRound(Segment segment) throws IOException {
            if (ways.size() == 1) {
                return;
            }
            boolean isFirstRound = times.isEmpty();
            FixedBitSet usual = null;
            for (String name : List.copyOf(ways.keySet())) {
                FixedBitSet found = segment.emptySet();
                long start = processorTime();
                ways.get(name).addTo(found, null);
                long time = processorTime() - start;
                usual = usual == null ? found : usual;
                if (!isFirstRound || found.equals(usual) || name.equals(Ways.PHRASES)) {
                    times.merge(name, time, Math::min);
                }
            }
            long bar = Collections.min(times.values()) * HOPELESS_FACTOR + HOPELESS_NANOSECONDS;
            times.values().removeIf(time -> time > bar);
            ways.keySet().retainAll(times.keySet());
        }

        String winner() {
            return Collections.min(ways.keySet(), Comparator.comparing(times::get));
        }
    }

    private static long processorTime() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }

    public static void main(String[] arguments) throws IOException {
        Gson gson = new Gson();
        Segment segment = new Segment(Path.of(arguments[0]));
        Ways ways = new Ways(segment);
        List<Contest> contests = new ArrayList<>();
        for (Part part : gson.fromJson(Files.readString(Path.of(arguments[1])), Part[].class)) {
            contests.add(new Contest(ways.of(part)));
        }
        for (int round = 0; round < ROUNDS; round++) {
            for (Contest contest : contests) {
                contest.runRound(segment);
            }
        }
        System.out.println(gson.toJson(contests.stream().map(Contest::winner).toList()));
    }
}
