package service

import "context"

// refreshDamage puts into the view what has been found. If that fails, it keeps the last finding.
func (r *Range) refreshDamage(ctx context.Context) {
	if damage, err := r.Damage(ctx); err == nil {
		r.changeView(func(v *View) { v.Damage = damage })
	}
}

// SeeDamage ends the notice of damage that has been mended.
func (r *Range) SeeDamage(ctx context.Context) error {
	err := r.NoteDamageTold(ctx)
	r.refreshDamage(ctx)
	return err
}

func damageFound(v *View) []string {
	warning := v.Damage.Warning()
	return when(warning != "", warning)
}
