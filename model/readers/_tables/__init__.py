"""Where the tables lie in a grid."""
