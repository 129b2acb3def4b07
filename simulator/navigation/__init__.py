"""What a bridge makes of the world round it: other ships, radar echoes and channels in ice."""
