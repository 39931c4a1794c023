"""The process that the xlwings DLL starts for Excel, and ends with it."""

import sys

if __name__ == "__main__":
    import xlwings

    xlwings.serve(sys.argv[1])
