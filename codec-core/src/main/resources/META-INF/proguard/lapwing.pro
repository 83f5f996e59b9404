# The nullness annotations are not needed to run.
-dontwarn org.jspecify.annotations.**
