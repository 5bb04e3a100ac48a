"""The dataset as versioned download files. Nothing here knows the site."""
