"use strict";
// The activities of lemmas 4, 7, 8 and 10: the student moves the water until it has the lemma's
// shape. moves_game.js has the rules, moves_words.js the words, and moves_board.js the picture.

// The one entry point. It gives the `elements` to show, which have a slide to themselves, and
// `step()`, which makes the proof's next move and says whether there was one.
function makeTheMoves(id, lesson) {
  const activity = new MovesActivity(id, lesson);
  return { elements: [activity.element], step: () => activity.step() };
}

class MovesActivity {
  constructor(id, lesson) {
    this.lesson = lesson;
    this.game = WaterGame.on(id, lesson);
    this.board = new WaterBoard(this.game, this);
    this.score = element("p", { className: "moves-score" });
    this.verdict = element("div", { className: "moves-verdict", role: "status" });
    const { score, board, verdict } = this;
    const parts = div("moves-parts", score, board.element, this.buttons(), verdict, this.key());
    this.element = div("moves", parts);
    this.restart();
  }

  buttons() {
    this.hinting = button("Hint", () => (this.hinted ? this.step() : this.hint()));
    this.hinting.className = "main";
    this.undoing = button("Undo", () => this.undo());
    this.restarting = button("Start again", () => this.restart());
    const scaling = button("Scale up", () => this.play(this.game.scale()));
    scaling.hidden = !this.game.steps.includes("scale");
    return div("moves-buttons", this.hinting, this.undoing, this.restarting, scaling);
  }

  key() {
    const sentences = [
      "× is emptied.",
      "Drag, or pick one vessel and then another.",
      "Keys: ← → choose, ↑ ↓ pour, Enter picks.",
      this.board.isToScale ? "" : "Not all widths are to scale.",
    ];
    return element("p", { className: "moves-key" }, sentences.join(" "));
  }

  // What the student does

  play(move) {
    this.game.make(move);
    this.settle((words) => words.tell(move));
  }

  step() {
    const move = this.game.proofsMove();
    if (move) this.play(move);
    return Boolean(move);
  }

  hint() {
    const move = this.game.proofsMove();
    this.settle((words) => words.hint(move), move);
  }

  undo() {
    if (!this.game.history.pop()) return;
    this.settle((words) => `Undone. The guarantee is ${words.number(this.game.guarantee())}.`);
  }

  restart() {
    this.game.history = [];
    this.settle((words) => words.opening(this.lesson));
  }

  pick(rank) {
    this.show((words) => words.picked(rank));
  }

  preview(move) {
    if (move) this.show((words) => words.tell(move), move.after);
    else this.show(this.lastSaid);
  }

  // Showing it. `say` makes a commentary's words about what has just happened.

  settle(say, hinted = null) {
    Object.assign(this, { lastSaid: say, hinted });
    this.board.letGo();
    this.hinting.textContent = hinted ? "Make the move" : "Hint";
    for (const each of [this.undoing, this.restarting]) {
      setUsable(each, this.game.history.length > 0);
    }
    this.show(say);
  }

  // A move that is still being dragged is not judged, and a screen reader waits for its end.
  show(say, p = this.game.p) {
    const { game, board } = this;
    const isJudged = !board.drag && game.history.length > 0;
    const [score, said, standing] = Commentary.inOneNotation(game, (words) => {
      board.show(p, this.hinted?.after, words);
      return [this.scoreOf(p, words), say(words), isJudged ? words.standing() : ""];
    });
    const tone = game.isWon ? "won" : game.gain().below(0) ? "lost" : "";
    this.score.replaceChildren(...score);
    this.verdict.ariaBusy = Boolean(board.drag);
    this.verdict.replaceChildren(element("p", {}, said), element("p", {}, bold("", standing)));
    this.element.dataset.standing = isJudged ? tone : "";
  }

  scoreOf(p, words) {
    const { game } = this;
    const tone = ["fallen", "", "risen"][game.gain(p).compare(0) + 1];
    const start = element("span", {}, `at the start ${words.number(game.guarantee(game.start))}`);
    return ["Guarantee ", bold(tone, words.number(game.guarantee(p))), " ", start];
  }
}
