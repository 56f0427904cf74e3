(* Sorting, and fact A of docs/certificates.md: bounds on the sum of the k greatest numbers. *)

From Byzsel Require Export Lotteries.

Section Sorting.
  Context {A : Type} (key : A -> Q).

  Definition is_sorted_by : list A -> Prop := StronglySorted (fun x y => key y <= key x).

  (* Sorting only rearranges. *)
  Lemma insert_permutes x xs : Permutation (insert_by key x xs) (x :: xs).
  Proof.
    induction xs as [| y xs IH]; cbn [insert_by]; cases; try reflexivity.
    rewrite IH. apply perm_swap.
  Qed.

  Lemma sort_permutes xs : Permutation (sort_by key xs) xs.
  Proof. induction xs; cbn; [| rewrite insert_permutes]; auto. Qed.

  (* x goes before the first entry that is no greater, and so after all greater ones. *)
  Lemma insert_keeps_order x xs : is_sorted_by xs -> is_sorted_by (insert_by key x xs).
  Proof.
    induction 1 as [| y xs Hsorted IH Hbelow]; cbn [insert_by]; [repeat constructor |].
    destruct (Qle_bool_spec (key y) (key x)) as [Hfirst | Hlater].
    - repeat constructor; try assumption. eapply Forall_impl; [| exact Hbelow]. cbn. intros. lra.
    - constructor; [assumption |]. rewrite insert_permutes. constructor; [lra | assumption].
  Qed.

  Lemma sort_sorts xs : is_sorted_by (sort_by key xs).
  Proof. induction xs; [constructor | now apply insert_keeps_order]. Qed.

  (* Wherever a sorted list is cut, the front beats the back. *)
  Lemma sorted_front_is_greater front back x y :
    is_sorted_by (front ++ back) -> In x front -> In y back -> key y <= key x.
  Proof.
    induction front as [| first front IH]; [easy |].
    intros [Hsorted Hbelow]%StronglySorted_inv [<- | Hx] Hy; [| auto].
    rewrite Forall_forall in Hbelow. apply Hbelow, in_or_app. now right.
  Qed.

  (* Dropping entries leaves the others in order. *)
  Lemma filter_keeps_order test xs : is_sorted_by xs -> is_sorted_by (filter test xs).
  Proof.
    induction 1 as [| x xs _ IH Hbelow]; cbn [filter]; [constructor |].
    destruct (test x); [| assumption].
    constructor; [assumption | exact (incl_Forall (incl_filter _ _) Hbelow)].
  Qed.

  (* If a test favours greater keys, then in a sorted list those that pass it come first. *)
  Lemma passing_come_first test xs :
    is_sorted_by xs -> (forall x y, key y <= key x -> test y = true -> test x = true) ->
    let passing := filter test xs in
    firstn (length passing) xs = passing /\
    skipn (length passing) xs = filter (fun x => negb (test x)) xs.
  Proof.
    intros Hsorted Hfavours. induction Hsorted as [| x xs _ [Hfront Hback] Hbelow]; [easy |].
    cbn [filter]. destruct (test x) eqn:Hfirst; [cbn; now rewrite Hfront |].
    destruct (filter test xs) as [| y passing] eqn:Hpassing; [cbn in *; now rewrite <- Hback |].
    assert (Hy : In y (filter test xs)) by (rewrite Hpassing; now left).
    apply filter_In in Hy as [Hy Hpasses]. rewrite Forall_forall in Hbelow.
    now rewrite (Hfavours x y (Hbelow y Hy) Hpasses) in Hfirst.
  Qed.

  (* Sorting the keys makes the same comparisons as sorting by them. *)
  Lemma sort_down_keys xs : sort_down (map key xs) = map key (sort_by key xs).
  Proof.
    induction xs as [| x xs IH]; [reflexivity |].
    change (insert_by (fun z => z) (key x) (sort_down (map key xs)) =
            map key (insert_by key x (sort_by key xs))).
    rewrite IH. generalize (sort_by key xs). intros ys.
    induction ys as [| y ys IHys]; cbn [map insert_by]; cases; cbn [map]; congruence.
  Qed.
End Sorting.

(* Together, the two parts of the sorted list are the whole. *)
Lemma greatest_and_the_others k xs : greatest k xs + all_but_greatest k xs == total xs.
Proof.
  unfold greatest, all_but_greatest, total. rewrite <- sum_app, firstn_skipn.
  apply sum_permutation, sort_permutes.
Qed.

Lemma NoDup_front {A} (front back : list A) : NoDup (front ++ back) -> NoDup front.
Proof.
  induction back as [| x back IH]; [now rewrite app_nil_r |]. now intros ?%NoDup_remove_1%IH.
Qed.

(* Sort the positions. The first k are a set that holds the k greatest numbers. *)
Lemma greatest_set n k a :
  (k <= n)%nat ->
  exists top, is_set n k top /\ greatest k (tabulate n a) == Sum i in top, a i /\
              forall i j, In i top -> (j < n)%nat -> ~ In j top -> a j <= a i.
Proof.
  intros Hk. pose proof (sort_permutes a (seq 0 n)) as Hpermutes.
  pose proof (sort_sorts a (seq 0 n)) as Hsorted.
  unfold greatest, tabulate, total. rewrite sort_down_keys, firstn_map, sum_map.
  set (order := sort_by a (seq 0 n)) in *.
  assert (Hlength : length order = n) by now rewrite Hpermutes, seq_length.
  rewrite <- (firstn_skipn k order) in Hpermutes, Hsorted.
  exists (firstn k order). repeat split.
  - apply firstn_length_le. lia.
  - apply (NoDup_front _ (skipn k order)). rewrite Hpermutes. apply seq_NoDup.
  - intros i Hi. rewrite <- in_range, <- Hpermutes. auto with datatypes.
  - intros i j Hi Hj Houtside. apply (sorted_front_is_greater a _ _ i j Hsorted Hi).
    rewrite <- in_range, <- Hpermutes, in_app_iff in Hj. tauto.
Qed.

(* Charge m for each unit of weight. What is left of a number is at most its excess over m. *)
Lemma weighted_sum_le_excess n (k : Q) a x m :
  are_chances n x -> Sum i < n, x i <= k -> 0 <= m ->
  Sum i < n, a i * x i <= k * m + Sum i < n, Qmax 0 (a i - m).
Proof.
  intros Hx Hmass Hm.
  assert (Heach : Sum i < n, a i * x i <= Sum i < n, (m * x i + Qmax 0 (a i - m))).
  { apply range_le. intros i Hi%Hx. minmax; nra. }
  rewrite sum_add, sum_scale in Heach. nra.
Qed.

(* Fact A, second half. *)
Lemma greatest_le_excess n k a m :
  (k <= n)%nat -> 0 <= m -> greatest k (tabulate n a) <= k * m + Sum i < n, Qmax 0 (a i - m).
Proof.
  intros Hk Hm. destruct (greatest_set n k a Hk) as (top & Hset & -> & _).
  rewrite (sum_over_set _ _ _ _ Hset).
  apply weighted_sum_le_excess; [apply indicator_chances | | assumption].
  rewrite (indicator_mass _ _ _ Hset). apply Qle_refl.
Qed.

(* That bound is met when m is the greatest number outside the k greatest. *)
Lemma greatest_eq_excess n k a :
  (k <= n)%nat -> (forall i, (i < n)%nat -> 0 <= a i) ->
  exists m, 0 <= m /\ greatest k (tabulate n a) == k * m + Sum i < n, Qmax 0 (a i - m).
Proof.
  intros Hk Ha. destruct (greatest_set n k a Hk) as (top & Hset & Hsum & Htop).
  set (others := filter (fun j => negb (contains top j)) (seq 0 n)).
  assert (Hothers : forall j, In j others <-> (j < n)%nat /\ ~ In j top).
  { intros j. unfold others. rewrite filter_In, in_range.
    destruct (contains_spec top j); intuition. }
  exists (largest (map a others)). split; [apply largest_nonneg |].
  rewrite Hsum, (sum_over_set _ _ _ _ Hset), <- (indicator_mass _ _ _ Hset).
  rewrite <- sum_scale_right, <- sum_add. apply range_eq. intros i Hi.
  unfold indicator. destruct (contains_spec top i) as [Hin | Hout].
  - assert (Habove : largest (map a others) <= a i); [| minmax; lra].
    apply largest_le_iff. split; [auto |]. intros y (j & <- & [Hj Hout]%Hothers)%in_map_iff. auto.
  - assert (Hbelow : a i <= largest (map a others)); [| minmax; lra].
    now apply le_largest, in_map, Hothers.
Qed.

(* Fact A, first half: k units of weight, at most 1 on each number, do best on the k greatest. *)
Lemma weighted_sum_le_greatest n k a x :
  (k <= n)%nat -> (forall i, (i < n)%nat -> 0 <= a i) ->
  are_chances n x -> Sum i < n, x i <= k ->
  Sum i < n, a i * x i <= greatest k (tabulate n a).
Proof.
  intros Hk Ha Hx Hmass. destruct (greatest_eq_excess n k a Hk Ha) as (m & Hm & ->).
  now apply weighted_sum_le_excess.
Qed.

(* A set has no duplicate, so it is no longer than the list of all boxes. *)
Lemma set_size_le n k set : is_set n k set -> (k <= n)%nat.
Proof.
  intros (<- & Hdistinct & Hbelow). rewrite <- (seq_length n 0).
  apply NoDup_incl_length; [assumption |]. now intros i ?%Hbelow%in_range.
Qed.

(* A set is a weight of 1 on each of its k boxes. *)
Lemma set_sum_le_greatest n k a set :
  (forall i, (i < n)%nat -> 0 <= a i) -> is_set n k set ->
  Sum i in set, a i <= greatest k (tabulate n a).
Proof.
  intros Ha Hset. rewrite (sum_over_set _ _ _ _ Hset).
  apply weighted_sum_le_greatest; eauto using set_size_le, indicator_chances.
  rewrite (indicator_mass _ _ _ Hset). apply Qle_refl.
Qed.
