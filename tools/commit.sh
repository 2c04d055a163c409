#!/bin/sh
# Prints the commit of these sources: from git in a checkout, or from the file that `make dist` leaves.
if [ -e .git ] && commit=$(git rev-parse --short=12 HEAD 2>/dev/null); then
    git diff --quiet HEAD -- . ':!results' 2>/dev/null && echo "$commit" || echo "$commit-modified"
else
    cat COMMIT 2>/dev/null || echo unknown
fi
