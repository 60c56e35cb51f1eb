from xlcolumn.cli import main

main()
