"""Run the notebooks that changed, and judge the ledger by them."""
