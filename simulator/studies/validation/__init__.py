"""Every reference case, with our result beside the published one."""
