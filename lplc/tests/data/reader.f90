! Reads a width, a format, and two rows under that format, and prints the rows in full.
program reader
  implicit none
  character(len=200) :: layout
  integer :: width, row
  integer :: whole(50)
  double precision :: values(50)

  read (*, *) width
  read (*, '(A)') layout
  do row = 1, 2
    if (index(layout, 'I') > 0) then
      read (*, layout) whole(1:width)
      values(1:width) = dble(whole(1:width))
    else
      read (*, layout) values(1:width)
    end if
    write (*, '(50ES26.17E3)') values(1:width)
  end do
end program reader
