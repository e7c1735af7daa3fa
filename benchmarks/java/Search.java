import java.io.IOException;
import org.apache.lucene.util.FixedBitSet;

/** One way to find the records of a line, or of a part of one. */
interface Search {
    /** Adds them to {@code found}. Unless {@code wanted} is null, those that are not in it may be left out. */
    void addTo(FixedBitSet found, FixedBitSet wanted) throws IOException;
}
