import static org.apache.lucene.document.Field.Store.NO;
import static org.apache.lucene.util.AttributeFactory.DEFAULT_ATTRIBUTE_FACTORY;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.util.CharTokenizer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/** {@code Indexer ROWS COPIES FOLDER} makes an index of one segment, with so many copies of each row. */
public final class Indexer {
    /** A line of the file that rows.py writes. */
    record Row(Map<String, List<String>> texts, Map<String, List<String>> keys, Map<String, List<Integer>> days) {}

    /** More than any proximity allows, so that no match reaches from one value into the next. */
    private static final int GAP_BETWEEN_VALUES = 100;
    private static final int LONGEST_WORD = 8000;

    /** The text is folded already, with a space between its words. */
    private static final class SplitAtSpaces extends Analyzer {
        @Override
        protected TokenStreamComponents createComponents(String field) {
            return new TokenStreamComponents(new CharTokenizer(DEFAULT_ATTRIBUTE_FACTORY, LONGEST_WORD) {
                @Override
                protected boolean isTokenChar(int character) {
                    return character != ' ';
                }
            });
        }

        @Override
        public int getPositionIncrementGap(String field) {
            return GAP_BETWEEN_VALUES;
        }
    }

    private static final FieldType WORDS = new FieldType(TextField.TYPE_NOT_STORED);

    static {
        WORDS.setOmitNorms(true);
    }

    private static Document document(Row row) {
        Document document = new Document();
        row.texts.forEach((name, values) -> values.forEach(value -> document.add(new Field(name, value, WORDS))));
        row.keys.forEach((name, terms) -> terms.forEach(term -> document.add(new StringField(name, term, NO))));
        row.days.forEach((name, days) -> days.forEach(day -> document.add(new IntPoint(name, day))));
        return document;
    }

    private static IndexWriter writer(Directory directory) throws IOException {
        IndexWriterConfig config = new IndexWriterConfig(new SplitAtSpaces()).setRAMBufferSizeMB(800);
        return new IndexWriter(directory, config.setOpenMode(IndexWriterConfig.OpenMode.CREATE));
    }

    public static void main(String[] arguments) throws IOException {
        Gson gson = new Gson();
        Directory once = new ByteBuffersDirectory();
        try (IndexWriter writer = writer(once); var lines = Files.lines(Path.of(arguments[0]))) {
            for (String line : (Iterable<String>) lines::iterator) {
                writer.addDocument(document(gson.fromJson(line, Row.class)));
            }
            writer.forceMerge(1);
        }
        // Merging the copies gives the segment that adding each of them would, in less time.
        Directory folder = FSDirectory.open(Path.of(arguments[2]));
        try (var reader = DirectoryReader.open(once); IndexWriter writer = writer(folder)) {
            CodecReader[] copies = new CodecReader[Integer.parseInt(arguments[1])];
            Arrays.fill(copies, reader.leaves().get(0).reader());
            writer.addIndexes(copies);
            writer.forceMerge(1);
        }
    }
}
