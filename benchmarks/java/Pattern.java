import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.AutomatonQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.Operations;

/** A term that may have WISE's wildcards. It is compiled once, off the clock. */
final class Pattern {
    private static final char ANY = '\ufdd0';
    private static final char ONE = '\ufdd1';
    private static final char OPTIONAL = '\ufdd2';
    private static final Map<String, Pattern> KNOWN = new HashMap<>();

    final String text;
    final BytesRef bytes;
    /** Null if there is no wildcard. */
    final CompiledAutomaton compiled;
    /** Null unless the one wildcard is a truncation at the end. */
    private final BytesRef prefix;

    static Pattern of(String text) {
        return KNOWN.computeIfAbsent(text, Pattern::new);
    }

    private Pattern(String text) {
        this.text = text;
        bytes = new BytesRef(text);
        long wildcards = text.chars().filter(character -> ANY <= character && character <= OPTIONAL).count();
        boolean isPrefix = wildcards == 1 && text.charAt(text.length() - 1) == ANY;
        prefix = isPrefix ? new BytesRef(text.substring(0, text.length() - 1)) : null;
        if (isPrefix) {
            compiled = new CompiledAutomaton(PrefixQuery.toAutomaton(prefix), null, true, Integer.MAX_VALUE, true);
        } else {
            compiled = wildcards == 0 ? null : new CompiledAutomaton(automaton());
        }
    }

    boolean isLiteral() {
        return compiled == null;
    }

    private Automaton automaton() {
        return Operations.concatenate(text.codePoints().mapToObj(Pattern::automatonOf).toList());
    }

    private static Automaton automatonOf(int character) {
        Automaton notSpace = Automata.makeCharRange(' ' + 1, Character.MAX_CODE_POINT);
        return switch (character) {
            case ANY -> Automata.makeAnyString();
            case ONE -> notSpace;
            case OPTIONAL -> Operations.optional(notSpace);
            default -> Automata.makeChar(character);
        };
    }

    Query query(String field) {
        if (prefix != null) {
            return new PrefixQuery(new Term(field, prefix));
        }
        Term term = new Term(field, bytes);
        return isLiteral() ? new TermQuery(term) : new AutomatonQuery(term, automaton());
    }
}
