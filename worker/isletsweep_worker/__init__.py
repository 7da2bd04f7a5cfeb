"""A fleet's worker: Celery, and the broker that delivers ids to it."""
