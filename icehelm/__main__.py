from icehelm.cli import main

main()
