"""The soil library, soil names and shear tests."""
