# A pattern over a folder with a file for every 10 units. Prints its size argument.
[ -d "folder-$1" ] || { mkdir "folder-$1" && (cd "folder-$1" && seq $(($1 / 10)) | xargs touch); }
set -- "folder-$1"/*[0-9]
echo $(($# * 10))
