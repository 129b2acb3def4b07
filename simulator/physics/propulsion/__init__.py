"""Propellers, pods, rudders and thrusters."""
