"""Records what PyTorch runs. Its modules import torch, so they load only once a script has."""
