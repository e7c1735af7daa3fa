import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConjunctionDISI;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;

/** The index's one segment, mapped into memory. Nothing is scored, and no result is cached. */
final class Segment {
    private interface TermVisitor {
        void visit(TermsEnum atTerm) throws IOException;
    }

    final int size;
    private final IndexSearcher searcher;
    private final LeafReaderContext leaf;
    private PostingsEnum reusedPostings;

    Segment(Path folder) throws IOException {
        BooleanQuery.setMaxClauseCount(Integer.MAX_VALUE);
        DirectoryReader reader = DirectoryReader.open(new MMapDirectory(folder));
        if (reader.leaves().size() != 1) {
            throw new IOException(folder + " is not one segment. Delete it, and run the benchmark again.");
        }
        size = reader.maxDoc();
        leaf = reader.leaves().get(0);
        searcher = new IndexSearcher(reader);
        searcher.setQueryCache(null);
    }

    FixedBitSet emptySet() {
        return new FixedBitSet(size);
    }

    /** Positions are read only in records that are not found yet, and are {@code wanted}, if that is given. */
    void addMatches(Query query, FixedBitSet found, FixedBitSet wanted) throws IOException {
        Scorer scorer = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1).scorer(leaf);
        if (scorer == null) {
            return;
        }
        TwoPhaseIterator positions = scorer.twoPhaseIterator();
        if (positions == null) {
            found.or(scorer.iterator());
            return;
        }
        DocIdSetIterator candidates = positions.approximation();
        if (wanted != null) {
            DocIdSetIterator filter = new BitSetIterator(wanted, wanted.cardinality());
            candidates = ConjunctionDISI.intersectIterators(List.of(candidates, filter));
        }
        while (candidates.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
            int record = candidates.docID();
            if (!found.get(record) && positions.matches()) {
                found.set(record);
            }
        }
    }

    /** Reads the postings straight into the set, with no query between. */
    void addPostings(String field, List<Pattern> patterns, FixedBitSet found) throws IOException {
        visitTerms(field, patterns, atTerm -> {
            reusedPostings = atTerm.postings(reusedPostings, PostingsEnum.NONE);
            found.or(reusedPostings);
        });
    }

    /** The terms of a field that fit any of some patterns. */
    Term[] expand(String field, List<Pattern> patterns) throws IOException {
        List<Term> terms = new ArrayList<>();
        visitTerms(field, patterns, atTerm -> terms.add(new Term(field, BytesRef.deepCopyOf(atTerm.term()))));
        return terms.stream().distinct().toArray(Term[]::new);
    }

    private void visitTerms(String field, List<Pattern> patterns, TermVisitor visitor) throws IOException {
        Terms terms = leaf.reader().terms(field);
        if (terms == null) {
            return;
        }
        TermsEnum dictionary = terms.iterator();
        for (Pattern pattern : patterns) {
            if (!pattern.isLiteral()) {
                for (TermsEnum fitting = pattern.compiled.getTermsEnum(terms); fitting.next() != null; ) {
                    visitor.visit(fitting);
                }
            } else if (dictionary.seekExact(pattern.bytes)) {
                visitor.visit(dictionary);
            }
        }
    }
}
