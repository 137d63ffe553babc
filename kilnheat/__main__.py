from kilnheat.cli import main

main()
