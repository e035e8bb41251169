"""`python -m clutchmemo`."""

from clutchmemo.cli import main

if __name__ == "__main__":
    main()
