from dotrank.launcher import main

raise SystemExit(main())
