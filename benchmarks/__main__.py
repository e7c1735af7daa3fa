"""Run the benchmarks, and print a Markdown table."""

from benchmarks.cli import main

if __name__ == "__main__":
    main()
