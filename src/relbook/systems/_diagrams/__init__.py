"""Decision diagrams: building one for a module, and evaluating it."""
