"""Speed measurements. Run them on a release build, on an idle machine."""
