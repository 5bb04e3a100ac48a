{# The root of the site has the one sitemap of all languages. -#}
