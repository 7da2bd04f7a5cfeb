"""Claim, simulate and commit: the dispatcher, the local pool and the Celery worker."""
