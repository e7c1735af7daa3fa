"""WISE beside Lucene on real records, and beside SQLite FTS5 and tantivy on generated ones. Run with `make bench`."""
