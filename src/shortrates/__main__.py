from shortrates.cli import main

main()
