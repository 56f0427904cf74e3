# make          checks every proof in a temporary copy, and leaves nothing behind
# make build    compiles here, again only what has changed, for working on the proofs
# make clean    removes what `make build` made

SOURCES := $(shell grep '\.v$$' _CoqProject)
LIBRARY := -R . Byzsel

.PHONY: all recheck build clean coq

# The sources ship in the wheel, folder and all, so the usual run keeps its products out of it.
all: coq
	@copy=$$(mktemp -d) && trap 'rm -rf "$$copy"' EXIT && \
	tar cf - Makefile _CoqProject $(SOURCES) | tar xf - -C "$$copy" && \
	$(MAKE) --no-print-directory -C "$$copy" recheck

# coqchk is Coq's kernel alone, with no tactics. It goes over the compiled proofs and all that they
# use of the standard library, and lists what was assumed: axioms, and three kinds of skipped check.
recheck: build
	coqchk -silent -o $(LIBRARY) $(SOURCES:.v=.vo) > summary.txt 2>&1 || \
		{ cat summary.txt; exit 1; }
	@grep '^\* ' summary.txt
	@test "$$(grep -c ': <none>' summary.txt)" = 4 || \
		{ cat summary.txt; echo "FAILED: the proofs assume something." >&2; exit 1; }
	@echo "All $$(grep -c '^Theorem' Theorems.v) theorems are proved, with no axiom."

build: $(SOURCES:.v=.vo)

%.vo: %.v | coq
	coqc -q $(LIBRARY) $<

coq:
	@command -v coqc > /dev/null && command -v coqchk > /dev/null || { \
		echo "Coq is not installed. These proofs are for Coq 8.16." >&2; \
		echo "  Debian 12:  sudo apt-get install coq" >&2; \
		echo "  elsewhere:  opam install coq.8.16.1" >&2; \
		exit 2; }

clean:
	rm -f $(foreach ending,vo vok vos glob,$(SOURCES:.v=.$(ending)))
	rm -f .*.aux lemmas/.*.aux .*.cache .dependencies summary.txt

# Which file needs which. Without Coq this is left empty, and the target `coq` says what to do.
.dependencies: $(SOURCES)
	@if command -v coqdep > /dev/null; then coqdep $(LIBRARY) $(SOURCES) > $@; fi

ifneq ($(filter build recheck,$(MAKECMDGOALS)),)
-include .dependencies
endif
