//! Finds colourings and pagodas.
