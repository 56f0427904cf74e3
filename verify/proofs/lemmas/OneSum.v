(* check_threshold sorts the values, bisects them and takes one long sum, H. This file shows that
   it thereby tests exactly the four saddle conditions, and that value = Phi. *)

From Byzsel Require Export Checker Saddle.

(** Bisecting a sorted list is filtering it *)

(* In an ascending list, the values up to the bound come first. *)
Lemma bisect_splits ascending bound :
  is_sorted_by Qopp ascending ->
  up_to ascending bound = filter (fun x => x <=? bound) ascending /\
  above ascending bound = filter (fun x => bound <? x) ascending.
Proof.
  intros Hsorted. apply (passing_come_first Qopp (fun x => x <=? bound)); [assumption |].
  intros x y. rewrite !Qle_bool_iff. lra.
Qed.

Section Bisecting.
  Variables (v : list Q) (level price : Q).

  (* Sorting changes no sum. *)
  Lemma sum_ascending f : Sum x in sort_up v, f x == Sum x in v, f x.
  Proof. apply sum_permutation, sort_permutes. Qed.

  (* The tall boxes are those above both the level and the price. *)
  Lemma sum_tall f :
    Sum x in above (sort_up v) (Qmax level price), f x ==
    Sum x in v, (if (level <? x) && (price <? x) then f x else 0).
  Proof.
    destruct (bisect_splits (sort_up v) (Qmax level price) (sort_sorts _ _)) as [_ ->].
    rewrite sum_filter, sum_ascending. apply sum_eq. intros x _. cases; minmax; lra.
  Qed.

  (* The full boxes are those above the price only. *)
  Lemma sum_full f :
    Sum x in above (up_to (sort_up v) level) price, f x ==
    Sum x in v, (if (price <? x) && (x <=? level) then f x else 0).
  Proof.
    destruct (bisect_splits (sort_up v) level (sort_sorts _ _)) as [-> _].
    rewrite (proj2 (bisect_splits _ price (filter_keeps_order _ _ _ (sort_sorts _ _)))).
    rewrite !sum_filter, sum_ascending. apply sum_eq. intros x _. now cases.
  Qed.

  (* The boxes tied at a bound lie between its two bisections. *)
  Lemma sum_with_ties bound f :
    (forall x, x == bound -> f x == f bound) ->
    sum_above v bound f + how_many (sort_up v) bound * f bound == sum_from v bound f.
  Proof.
    intros Htied. unfold how_many, bisect_right, bisect_left, sum_above, sum_from.
    rewrite !length_filter, <- sum_sub, <- sum_scale_right, sum_ascending, <- sum_add.
    apply sum_eq. intros x _. specialize (Htied x). cases; lra.
  Qed.
End Bisecting.

(** The checker's quantities are the sums of the conditions *)

Section OneSum.
  Variables (v : list Q) (t ell : nat) (level price : Q).
  Hypothesis Hlevel : 0 <= level.
  Hypothesis Hprice : 0 <= price.
  Let tall := above (sort_up v) (Qmax level price).
  Let full := above (up_to (sort_up v) level) price.
  Let H := Sum x in tall, 1 / x.

  (* A tall box takes level/x, and a full one takes 1. *)
  Lemma water_is_the_sum_of_c : level * H + length full == sum_above v price (fill level).
  Proof.
    unfold H, tall, full. rewrite length_as_sum, sum_tall, sum_full, <- sum_scale, <- sum_add.
    apply sum_eq. intros x _. cases; try lra.
    - rewrite fill_tall, (div_as_product level) by lra. ring.
    - rewrite fill_short by lra. ring.
  Qed.

  (* A tall box costs 1 - price/x. One that is above the level only costs nothing. *)
  Lemma cuts_is_the_sum_of_d : length tall - price * H == sum_above v level (cut price).
  Proof.
    unfold H, tall. rewrite length_as_sum, !sum_tall, <- sum_scale, <- sum_sub.
    apply sum_eq. intros x _. cases; try lra.
    - rewrite cut_dear, (div_as_product price) by lra. ring.
    - rewrite cut_cheap by lra. ring.
  Qed.

  (* In Phi's sum, a tall box gives level - price * c, and a full one its value - price * c. *)
  Lemma Phi_from_water :
    price * (ell - sum_above v price (fill level)) + level * (length tall - t) + total full ==
    Phi v t ell level price.
  Proof.
    enough (Hexcess : Sum x in v, Qmax 0 (x - price) * fill level x ==
                      level * length tall + total full - price * sum_above v price (fill level))
      by (unfold Phi; lra).
    unfold total, sum_above, tall, full.
    rewrite length_as_sum, sum_tall, sum_full, <- !sum_scale, <- sum_add, <- sum_sub.
    apply sum_eq. intros x _. destruct (Qlt_bool_spec price x) as [Hdear | Hcheap].
    - pose proof (filled_height level x) as Hheight. rewrite Q.max_r by lra. cases; minmax; lra.
    - rewrite Q.max_l by lra. cases; lra.
  Qed.

  (* Python's "if price > 0" and "if level > 0", as implications. *)
  Lemma only_if_positive x y z :
    (if 0 <? x then y <=? z else true) = true <-> (0 < x -> y <= z).
  Proof. cases; split; intros; (easy || lra). Qed.

  (* Replace each of the checker's quantities by the sum that it stands for. *)
  Lemma check_threshold_iff value :
    check_threshold v t ell value level price = true <->
    is_saddle v t ell level price /\ Phi v t ell level price == value.
  Proof.
    unfold check_threshold. fold tall full. fold H (fill level price) (cut price level).
    rewrite !andb_true_iff, !only_if_positive, !Qle_bool_iff, Qeq_bool_iff.
    rewrite water_is_the_sum_of_c, cuts_is_the_sum_of_d, Phi_from_water.
    rewrite !sum_with_ties by (intros x Htied; unfold fill, cut; now rewrite Htied).
    split; [intros Hconditions; repeat split | intros [[] Hvalue]]; tauto.
  Qed.
End OneSum.
