/* The last rows of the action tables of both lessons. */
{{'b'}, "b best", "go back to the optimum", lesson_key_best, lesson_is_staged},
{{PRESS_ENTER}, NULL, "adopt this order, and show it in the walk view", lesson_key_adopt,
 lesson_applies},
{{PRESS_ESCAPE}, NULL, "drop the trial, and show the walk's order", lesson_key_drop,
 lesson_can_drop},
{{'z'}, "z fold", "fold each block into one, or unfold", lesson_key_fold, lesson_is_staged},
{{'c'}, NULL, "go to the last step before the cut", lesson_key_cut, lesson_is_staged},
{{'p'}, NULL, NULL, lesson_key_peak, lesson_applies},
/* These act on the walk's order, which a trial hides. */
{{'<', '>', '{', '}'}, NULL, NULL, lesson_key_refuse, lesson_on_trial},
{{'=', 'f', 'w', 'e'}, NULL, NULL, lesson_key_refuse, lesson_on_trial},
{{'x', 'L', 'd'}, NULL, NULL, lesson_key_refuse, lesson_on_trial},
{{'/', 'n'}, NULL, NULL, lesson_key_refuse, lesson_on_trial},
