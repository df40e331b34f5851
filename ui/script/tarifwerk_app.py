# The extraction's worker processes import the main script again, and must not draw pages.
if __name__ == "__main__":
    from tarifwerk.ui.views.frame import main

    main()
