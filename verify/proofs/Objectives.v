(* Regret, the competitive ratio, and a prior on t, by their definitions. They are ours, and not the
   paper's. Read Game.v first: it explains the notation, and defines sets, lotteries and pay.

   Each objective takes two steps: what it means that a lottery of ours achieves the number x, and
   then that x is the best number that any lottery achieves.

   These lotteries have rational probabilities. Irrational ones do no better, as rational ones come
   arbitrarily close to them, but Coq does not check that step. *)

From Byzsel Require Export Game.

(* What our lottery expects, if these boxes are emptied. *)
Definition mean_pay (v : list Q) (ours : list row) (emptied : list nat) : Q :=
  expect ours (fun opened => pay v opened emptied).

(** Hindsight *)

(* A player with hindsight sees the emptied boxes, and then opens ell. That player earns "best":
   some ell boxes pay so much, and no ell boxes pay more. *)
Definition is_best (v : list Q) (ell : nat) (emptied : list nat) (best : Q) : Prop :=
  (exists opened, is_set (length v) ell opened /\ pay v opened emptied == best) /\
  (forall opened, is_set (length v) ell opened -> pay v opened emptied <= best).

(* A set of AT MOST t boxes. The adversary may prefer fewer, as emptying hurts hindsight too. *)
Definition is_small_set (n t : nat) (set : list nat) : Prop :=
  exists k, (k <= t)%nat /\ is_set n k set.

(** Regret *)

(* Whichever boxes are emptied, our lottery expects at most x less than hindsight earns. *)
Definition achieves_regret (v : list Q) (t ell : nat) (ours : list row) (x : Q) : Prop :=
  is_lottery (length v) ell ours /\
  forall emptied best, is_small_set (length v) t emptied -> is_best v ell emptied best ->
    best - mean_pay v ours emptied <= x.

(* Some lottery achieves x, and none achieves less. *)
Definition is_regret (v : list Q) (t ell : nat) (x : Q) : Prop :=
  (exists ours, achieves_regret v t ell ours x) /\
  (forall rival y, achieves_regret v t ell rival y -> x <= y).

(** The competitive ratio *)

(* Whenever hindsight earns anything, our lottery expects at least the share x of it. *)
Definition achieves_ratio (v : list Q) (t ell : nat) (ours : list row) (x : Q) : Prop :=
  is_lottery (length v) ell ours /\
  forall emptied best, is_small_set (length v) t emptied -> is_best v ell emptied best ->
    0 < best -> x <= mean_pay v ours emptied / best.

Definition hindsight_can_earn (v : list Q) (t ell : nat) : Prop :=
  exists emptied best, is_small_set (length v) t emptied /\ is_best v ell emptied best /\ 0 < best.

(* Some lottery achieves x, and none achieves more. But if hindsight never earns anything, then
   every number is achieved, and we say that the ratio is 1. *)
Definition is_ratio (v : list Q) (t ell : nat) (x : Q) : Prop :=
  (exists ours, achieves_ratio v t ell ours x) /\
  (hindsight_can_earn v t ell -> forall rival y, achieves_ratio v t ell rival y -> y <= x) /\
  (~ hindsight_can_earn v t ell -> x == 1).

(** A prior on t *)

(* prior.[t] is the chance of t. The list starts with t = 0, and stops at t = n or sooner. *)
Definition is_prior (n : nat) (prior : list Q) : Prop :=
  (length prior <= n + 1)%nat /\ (forall x, In x prior -> 0 <= x) /\ Sum x in prior, x == 1.

(* The adversary learns t, and so has a plan: a set of t boxes for each t. We do not learn it, and
   so have one lottery. Whatever the plan, it earns at least x on average over t.
   "seq 0 k" is the list 0, 1, ..., k - 1. *)
Definition achieves_average (v prior : list Q) (ell : nat) (ours : list row) (x : Q) : Prop :=
  is_lottery (length v) ell ours /\
  forall plan, (forall t, (t < length prior)%nat -> is_set (length v) t (plan t)) ->
    x <= Sum t in seq 0 (length prior), prior.[t] * mean_pay v ours (plan t).

(* Some lottery achieves x, and none achieves more. *)
Definition is_prior_optimum (v prior : list Q) (ell : nat) (x : Q) : Prop :=
  is_prior (length v) prior /\
  (exists ours, achieves_average v prior ell ours x) /\
  (forall rival y, achieves_average v prior ell rival y -> y <= x).
