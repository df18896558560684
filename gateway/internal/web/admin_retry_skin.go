package web

func retrySkin(r *request) error {
	_, err := r.MineSkin.Retry(r.ctx, r.id())
	return r.finish(err, toPlayer(r), "saved")
}
