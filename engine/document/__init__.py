"""What a result says, as blocks, formulas and figures. No renderer lives here."""
